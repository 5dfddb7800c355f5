import { BUILTINS } from '../../src/sheet/builtins.js';
import { CONSTANTS, constantValue } from '../../src/sheet/constants.js';
import { AREAS, TOPIC_FUNCTIONS } from '../../src/topics/index.js';
import { Display } from '../../src/units/display.js';
import { isKind, kindOf, nounOf, usualUnits } from '../../src/units/kinds.js';
import { BASE_UNITS } from '../../src/units/table.js';
import { blocksOf, code, markdownTable, resultShapes, said } from './declarations.js';

const display = new Display('si', 6);
const AREA_TITLES = { core: 'Soil and ground', laboratory: 'Laboratory tests', teaching: 'Exercises' };
const capital = (text) => text[0].toUpperCase() + text.slice(1);
const bare = (noun) => noun.replace(/^an? /, '');

function typeText({ type, choices }) {
  const options = choices?.length ? choices.map((choice) => code(`"${choice}"`)).join(', ') : choices && 'text';
  if (type === 'text') return options ?? 'text';
  const kindText = (kind) => {
    const [unit] = usualUnits(kind);
    const noun = kind === 'velocity' ? 'velocity' : bare(nounOf(kind));
    return unit ? `${noun} (${code(unit)})` : noun;
  };
  const words = { boolean: '`true` or `false`', prose: 'prose', quantity: 'any number' };
  const main = isKind(type)
    ? kindText(type)
    : (words[type] ??
      (type.list
        ? `list: ${kindText(type.list)}`
        : type.shape
          ? type.shape.name
          : `${type.block.map(code).join(' or ')} block`));
  return options ? `${main}, or ${options}` : main;
}

function rangeText({ type, bounds = {} }) {
  const signs = { above: '>', min: '≥', below: '<', max: '≤' };
  const shown = (si) => (isKind(type) && (si !== 0 || type === 'temperature') ? display.show(si, type) : String(si));
  return Object.keys(signs)
    .filter((key) => bounds[key] !== undefined)
    .map((key) => `${signs[key]} ${shown(bounds[key])}`)
    .join(', ');
}

function defaultText({ type, default: value }) {
  if (value === undefined) return '';
  return typeof value === 'number' && isKind(type) ? display.show(value, type) : code(JSON.stringify(value));
}

function nameText(name, { aliases = [], parameters }) {
  const list = parameters?.map((each) => each.name + (each.optional || each.default !== undefined ? '?' : ''));
  return [list ? `${name}(${list.join(', ')})` : name, ...aliases].map(code).join(', ');
}

function inputTable(heading, fields) {
  const rows = Object.entries(fields).map(([name, field]) => [
    nameText(name, field),
    said(field.meaning.en),
    typeText(field),
    rangeText(field),
    defaultText(field),
  ]);
  return markdownTable([heading, 'Meaning', 'Kind', 'Range', 'Default'], rows);
}

function outputTable(heading, members) {
  const rows = Object.entries(members).map(([name, member]) => {
    const parameters = (member.parameters ?? []).map((each) => `${code(each.name)}: ${said(each.meaning.en)}`);
    return [nameText(name, member), [said(member.meaning.en), ...parameters].join('. '), typeText(member)];
  });
  return markdownTable([heading, 'Meaning', 'Kind'], rows);
}

function blockSection({ topic, parent }) {
  const soil = AREAS.core.topics.find(({ name }) => name === 'soil');
  const hasSoil = topic !== soil && Object.keys(soil.inputs).every((name) => name in topic.inputs);
  const inputs = Object.entries(topic.inputs).filter(([name]) => !hasSoil || !(name in soil.inputs));
  const facts = [
    `${capital(said(topic.meaning.en))} (${topic.meaning.ja}).`,
    topic.method && said(topic.method.en),
    topic.children?.length > 0 && `It holds ${topic.children.map(({ name }) => code(name)).join(', ')} blocks.`,
    topic.single && 'There is at most one.',
    hasSoil && 'It also takes every input of [`soil`](#soil).',
    topic.columns === 'any' && 'Its table holds any columns.',
    topic.view && `It also has the outputs of the [result](#results) “${topic.view.shape.name}”.`,
    topic.named && `The name of a layer after its dot gives the [result](#results) “${topic.named.shape.name}”.`,
  ];
  return [
    parent ? `#### ${code(topic.name)} in ${code(parent.name)}` : `### ${code(topic.name)}`,
    facts.filter(Boolean).join(' '),
    inputTable('Input', Object.fromEntries(inputs)),
    typeof topic.columns === 'object' && inputTable('Column', topic.columns),
    outputTable('Output', topic.members),
    topic.sources?.length > 0 && `After: ${topic.sources.join('; ')}.`,
  ];
}

function unitRows() {
  const groups = new Map();
  for (const [spelling, { dimension }] of BASE_UNITS) {
    const noun = spelling === '%' ? 'percentage' : bare(nounOf(kindOf(dimension)));
    groups.set(noun, [...(groups.get(noun) ?? []), code(spelling)]);
  }
  return [...groups].map(([noun, spellings]) => [noun, spellings.join(' ')]);
}

export function referencePage() {
  const areas = Object.entries(AREAS).filter(([, { topics }]) => topics.length > 0);
  const titleOf = (name) => AREA_TITLES[name] ?? capital(name);
  const constants = Object.entries(CONSTANTS).map(([name, { type, meaning }]) => [
    code(name),
    meaning.en,
    display.show(
      constantValue(name, () => undefined),
      type,
    ),
  ]);
  const builtins = [...BUILTINS].map(([name, { parameters, variadic, meaning, example }]) => [
    code(`${name}(${parameters.join(', ')}${variadic ? ', …' : ''})`),
    meaning.en,
    code(example),
  ]);
  return [
    '# Reference',
    'Every block, function, constant and unit. `npm run docs` generates this page from the declarations in `src/topics`; edit those.',
    'Every input can be read back, as in `sand.Gs`. Every block also takes `figure = false`, and one with columns takes `data = "file.csv"` or a list for each column. A unit in brackets is the one that an SI sheet shows; any unit of that kind may be typed. A parameter marked `?` may be left out.',
    markdownTable(
      ['Field', 'Blocks'],
      areas.map(([name, { topics }]) => [
        titleOf(name),
        topics.map((each) => `[${code(each.name)}](#${each.name})`).join(', '),
      ]),
    ),
    ...areas.flatMap(([name, area]) => [`## ${titleOf(name)}`, ...blocksOf(area).flatMap(blockSection)]),
    '## Results',
    'What a block or its functions give, where that is more than a number.',
    ...resultShapes().flatMap((shape) => [
      `### Result: ${shape.name}`,
      `${capital(said(shape.meaning.en))}.${shape.view ? ` It also has the outputs of “${shape.view.shape.name}”.` : ''}`,
      outputTable('Output', shape.members),
    ]),
    '## Functions',
    outputTable('Function', Object.fromEntries(TOPIC_FUNCTIONS)),
    markdownTable(['Function', 'Meaning', 'Example'], builtins),
    '## Constants',
    'A sheet may define `rho_w`, `gamma_w` and `g` itself.',
    markdownTable(['Name', 'Meaning', 'Value'], constants),
    '## Units',
    'Units combine with `*`, `/` and powers, without spaces: `kN/m3`, `ft*lbf/ft3`, `kPa^-1`.',
    markdownTable(['Quantity', 'Units'], unitRows()),
  ]
    .filter(Boolean)
    .join('\n\n');
}
