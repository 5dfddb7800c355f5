import { studentView } from '../src/exercise/student-view.js';
import type { ToPreview } from '../src/extension/messages.js';
import { partsOf } from '../src/render/html/sheet.js';
import { summaryHtml, titleBlockHtml } from '../src/render/html/summary.js';
import { create, fill } from './dom.js';
import { labels, post, remember, state } from './host.js';
import { Scroller } from './scroll.js';
import { foldAll, lineOf, redraw, type Section } from './sections.js';

const head = create('header');
const body = create('div');
const notice = create('p', { className: 'note', role: 'alert' });
const scroller = new Scroller();
let sections: Section[] = [];
let headHtml = '';

function toggle(label: string, checked: boolean, change: (on: boolean) => void): [HTMLLabelElement, HTMLInputElement] {
  const input = create('input', { type: 'checkbox', checked, onchange: () => change(input.checked) });
  return [create('label', {}, input, label), input];
}

const [foldLabel] = toggle(labels.fold, state.folded ?? false, (folded) => {
  remember({ folded });
  foldAll(body, folded);
  scroller.restore(sections);
});
const [studentLabel, studentBox] = toggle(labels.student, false, (on) => post({ is: 'student', on }));
studentLabel.hidden = true;
const sheet = create('main', { className: 'sheet' }, notice, head, body);
document.body.append(create('nav', { className: 'toolbar' }, studentLabel, foldLabel), sheet);

function show({ uri, result: full, student }: ToPreview & { is: 'result' }): void {
  if (uri !== state.uri) remember({ uri, top: undefined });
  remember({ student });
  studentBox.checked = student;
  studentLabel.hidden = !student && !full.items.some((item) => item.is === 'block' && item.kind === 'question');
  const result = student ? studentView(full) : full;
  sheet.lang = result.settings.language;
  sheet.classList.remove('stale');
  sheet.ariaBusy = 'false';
  notice.textContent = result.items.length === 0 ? labels.empty : '';
  const html = titleBlockHtml(result) + summaryHtml(result, false);
  if (html !== headHtml) {
    const wasOpen = head.querySelector('details')?.open ?? false;
    fill(head, (headHtml = html));
    head.querySelector('details')?.toggleAttribute('open', wasOpen);
  }
  sections = redraw(body, sections, partsOf(result));
  scroller.restore(sections);
}

/** A result that can no longer be trusted is hidden, not left to look current. */
function showFault(message: string): void {
  notice.textContent = message;
  sheet.classList.add('stale');
  sheet.ariaBusy = 'false';
}

function reveal(target: EventTarget | null): void {
  if (!(target instanceof Element) || target.closest('summary, button, label, a:not([href^="#"])')) return;
  const line = lineOf(target, sections);
  if (line !== undefined) post({ is: 'reveal', line });
}

addEventListener('message', ({ data }: MessageEvent<ToPreview>) => {
  if (data.is === 'scroll') scroller.toLine(data.line);
  if (data.is === 'outdated') sheet.ariaBusy = 'true';
  if (data.is === 'fault') showFault(data.message);
  if (data.is !== 'result') return;
  try {
    show(data);
  } catch (error) {
    showFault(error instanceof Error ? error.message : String(error));
  }
});
// A drag that selects text is no click.
sheet.addEventListener('click', ({ target }) => getSelection()?.isCollapsed !== false && reveal(target));
sheet.addEventListener('keydown', ({ key, target }) => key === 'Enter' && reveal(target));
// Formulas change size when their fonts arrive.
document.fonts.addEventListener('loadingdone', () => scroller.restore(sections));
post({ is: 'ready', restored: state.uri !== undefined });
