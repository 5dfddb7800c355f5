/** Ideas that the examples rest on and that no single name of the language stands for. */
export const CONCEPTS = [
  {
    term: { en: "Darcy's law", ja: 'ダルシーの法則' },
    en: 'Water flows through soil at a discharge velocity proportional to the hydraulic gradient: v = k i. It holds while the flow is laminar, up to a Reynolds number of about 1, so it fails in coarse gravel under a steep gradient.',
    ja: '土中の水の流速（断面平均）は動水勾配に比例する（v = k i）。流れが層流である間、目安としてレイノルズ数 1 程度まで成り立つ。動水勾配の大きい粗礫中では成り立たない。',
    example: 'permeability',
  },
  {
    term: { en: "Proctor's principle", ja: 'プロクターの原理' },
    en: 'For one soil and one compactive effort, the dry density reached depends on the water content, and is greatest at the optimum. More effort raises the peak and moves it to the dry side. No curve crosses the zero-air-voids line.',
    ja: '同じ土を同じエネルギーで締め固めると、乾燥密度は含水比によって変わり、最適含水比で最大となる。エネルギーを増すと最大乾燥密度は大きく、最適含水比は小さくなる。締固め曲線がゼロ空気間隙曲線を超えることはない。',
    example: 'compaction',
  },
  {
    term: { en: 'Artesian water', ja: '被圧地下水' },
    en: 'Water in a permeable layer that a less permeable one confines, so that it rises in a standpipe above the top of its layer, or even above the ground. Its pressure lowers the effective stress in the cover, and can lift the floor of an excavation.',
    ja: '難透水層に覆われた帯水層の地下水で、観測管の水位が帯水層の上面より高く、ときには地表より上まで上がるもの。その水圧は上部の層の有効応力を減らし、掘削底面の盤ぶくれの原因となる。',
    example: 'excavation',
  },
  {
    term: { en: 'Critical density', ja: '限界密度（限界間隙比）' },
    en: 'The density at which a sand shears without changing volume; it rises with the confining stress. A denser sand dilates and shows a peak strength. A looser one contracts, so if it is saturated and cannot drain, its pore pressure rises and it may liquefy.',
    ja: 'せん断しても体積が変化しない砂の密度で、拘束圧が高いほど大きい。これより密な砂は膨張（正のダイレイタンシー）してピーク強度を示す。緩い砂は収縮するため、飽和・非排水の条件では間隙水圧が上昇し、液状化することがある。',
    example: 'strength',
  },
  {
    term: { en: 'Principle of effective stress', ja: '有効応力の原理' },
    en: 'A saturated soil deforms and fails according to the total stress less the pore pressure: σ′ = σ − u.',
    ja: '飽和土の変形と強さは、全応力から間隙水圧を引いた有効応力 σ′ = σ − u によって決まる。',
    example: 'stress-at-depth',
  },
  {
    term: { en: 'Critical hydraulic gradient', ja: '限界動水勾配' },
    en: 'The upward gradient at which seepage carries the whole submerged weight of the soil: γ′/γw, or about 1. The effective stress is then zero, and a sand boils.',
    ja: '上向きの浸透力が土の水中重量とつり合う動水勾配で、γ′/γw（およそ 1）。有効応力が 0 となり、砂ではボイリング（クイックサンド）が生じる。',
    example: 'seepage',
  },
  {
    term: { en: 'Zero-air-voids line', ja: 'ゼロ空気間隙曲線' },
    en: 'The dry density of a saturated soil at each water content. A measured point above it is a mistake in the test, or in the density of the solids.',
    ja: '飽和度 100 % のときの含水比と乾燥密度の関係。これより上の測定点は、試験または土粒子の密度の誤りを意味する。',
    example: 'compaction',
  },
  {
    term: { en: 'Degree of consolidation', ja: '圧密度' },
    en: 'The share of the final settlement that has taken place. In one uniform layer it depends only on the time factor, Tv = cv t / H², where H is the longest drainage path.',
    ja: '最終沈下量に対する、ある時点の沈下量の割合。一様な層では時間係数 Tv = cv t / H²（H は最大排水距離）だけで決まる。',
    example: 'consolidation',
  },
];
