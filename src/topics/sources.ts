/** Where the methods are published, as reports, hover and the reference cite them. */
export const SOURCES = {
  astmCompaction: 'ASTM D698 and D1557',
  astmClassification: 'ASTM D2487',
  becker:
    'Becker, Crooks, Been and Jefferies (1987), Work as a criterion for determining in situ and yield stresses in clays',
  carman: 'Carman (1937), Fluid flow through granular beds',
  casagrande: 'Casagrande (1936), The determination of the pre-consolidation load and its practical significance',
  hansbo: 'Hansbo (1981), Consolidation of fine-grained soils by prefabricated drains',
  hazen: 'Hazen (1911), Discussion of “Dams on sand foundations”',
  iapws: 'IAPWS SR6-08',
  jaky: 'Jáky (1944), The coefficient of earth pressure at rest',
  mayne: 'Mayne and Kulhawy (1982), K0–OCR relationships in soil',
  pachecoSilva:
    'Pacheco Silva (1970), A new graphical construction for determination of the pre-consolidation stress of a soil sample',
  proctor: 'Proctor (1933), Fundamental principles of soil compaction',
  schiffman: 'Schiffman and Stein (1970), One-dimensional consolidation of layered systems',
  taylor: 'Taylor (1948), Fundamentals of Soil Mechanics',
  terzaghi: 'Terzaghi (1943), Theoretical Soil Mechanics',
};
