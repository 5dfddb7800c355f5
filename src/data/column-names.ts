import { nameKey } from '../syntax/names.js';
import type { Field } from '../topics/topic.js';

const DRY = 'dry density|dry unit weight|乾燥密度|乾燥単位体積重量';
const WET =
  'wet density|bulk density|moist density|total density|wet unit weight|bulk unit weight|moist unit weight|total unit weight|湿潤密度|湿潤単位体積重量';

/** What laboratories call each column, besides its name, its aliases and its declared meaning. */
const ALSO_CALLED = new Map(
  Object.entries({
    w: 'water content|moisture content|moisture|mc|wc|含水比|平均含水比',
    rho_d: DRY,
    gamma_d: DRY,
    rho_t: WET,
    gamma_t: WET,
    sigma_3: 'cell pressure|confining pressure|confining stress|cell|セル圧|側圧|拘束圧|側方向応力',
    sigma_1: 'major principal stress|最大主応力',
    q: 'deviator stress|deviatoric stress|deviator|sigma1-sigma3|(sigma1-sigma3)|主応力差|軸差応力|圧縮強さ|一軸圧縮強さ',
    u: 'pore pressure|pore water pressure|pwp|u_f|間隙水圧|間げき水圧',
    u_0: 'back pressure|initial pore pressure|u_b|背圧',
    sigma: "normal stress|vertical stress|effective normal stress|sigma_n|sigma'|sigma_n'|垂直応力",
    tau: 'shear stress|peak shear stress|shear strength|peak shear strength|tau_f|せん断応力|せん断強さ',
    tau_r: 'residual shear stress|residual shear strength|residual strength|残留強さ|残留せん断応力|残留強度',
    "sigma_v'":
      "effective vertical stress|vertical effective stress|effective stress|vertical stress|consolidation pressure|applied pressure|pressure|stress|p|p'|圧密圧力|圧密応力|有効鉛直応力|鉛直有効応力",
    e: 'void ratio|voids ratio|間隙比|間げき比',
    strain: 'axial strain|vertical strain|epsilon|epsilon_a|epsilon_v|ひずみ|軸ひずみ|圧縮ひずみ',
    t: 'time|elapsed time|load step time|時間|経過時間',
    settlement:
      'displacement|vertical displacement|deformation|compression|load step settlement|沈下量|圧密量|変位|変位量',
    size: 'particle size|grain size|sieve size|sieve|sieve opening|diameter|粒径|ふるい目|ふるいの目開き',
    passing:
      'percent passing|percentage passing|% passing|percent finer|% finer|finer|通過質量百分率|通過百分率|通過率',
    time: 'elapsed time|duration|t|時間|測定時間',
    volume: 'volume collected|outflow|流出水量',
    head: 'head difference|水位差|水頭差',
    head_start: 'initial head|h1',
    head_end: 'final head|h2',
    temperature: 'temp|water temperature|水温|温度',
  }),
);

/** One form for spellings that differ in case, spaces, underscores or script. */
function loosely(label: string): string {
  return nameKey(label)
    .toLowerCase()
    .replace(/ at failure|破壊時の?/, '')
    .replace(/[\s_.]|(?<=\p{L})-(?=\p{L})/gu, '');
}

/** Gives the columns of a topic that a file's label may mean. Their units tell a density from a unit weight. */
export function columnFinder(columns: Record<string, Field>): (label: string) => string[] {
  const byName = new Map<string, string[]>();
  for (const [key, { aliases = [], meaning }] of Object.entries(columns)) {
    const others = ALSO_CALLED.get(key)?.split('|') ?? [];
    const names = [key, key.replace("'", ''), ...aliases, meaning.en, meaning.ja, ...others];
    for (const name of new Set(names.map(loosely))) byName.set(name, [...(byName.get(name) ?? []), key]);
  }
  const find = (label: string): string[] => byName.get(loosely(label)) ?? [];
  return (label) => {
    if (find(label).length > 0) return find(label);
    // Words and a symbol, either way round: `Dry density, ρd`, `含水比w`, `w (water content)`.
    for (const { 0: joint, index } of label.matchAll(/[ ,:(]+|(?<=[\p{sc=Han}\p{sc=Hira}])(?=[A-Za-zΑ-ω])/gu)) {
      const parts = [label.slice(0, index), label.slice(index + joint.length).replace(/\)$/, '')];
      const [first, second] = parts.map(find);
      const common = first.filter((key) => second.includes(key));
      if (common.length > 0) return common;
      // A symbol that is none of the topic's own, as in `Settlement d`, adds nothing.
      if (first.length > 0 && second.length === 0 && parts[0].length > 1 && /^Δ?[A-Za-zΑ-ω]$/.test(parts[1]))
        return first;
    }
    return [];
  };
}
