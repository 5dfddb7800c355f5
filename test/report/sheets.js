export const SOUND = `# Quay wall
settings { project = "North quay"; author = "Design office"; checker = "Review office"; revision = "B"; date = "2026-03-02" }
import "lib/soils.soil"
## Ground
ground site {
  water_table = 10 m
  layer deposit { soil = sand; thickness = 30 m }
}
## Readings
table gauge { data = "gauge.csv" }
## Stresses
tip = site.at(20 m)
plot tip
> The effective stress $\\sigma'_v$ is {tip.sigma_v'}.
## Checks
check tip.sigma_v' >= 270 kPa
`;

export const FILES = {
  'quay.soil': SOUND,
  'lib/soils.soil':
    'gamma_w = 10 kN/m3\nsoil sand { gamma_t = 18 kN/m3; gamma_sat = 20 kN/m3; K0 = 0.5 }\nsoil peat { gamma = 11 kN/m3 }\n',
  'gauge.csv': 'u [kPa]\n98\n101\n',
};

const MARKUP = '<img src=pixel.png onerror=alert(1)><script>alert(1)</script>';

/** Markup and TeX in every place that holds a user's text. */
export const UNRULY = String.raw`# Title ${MARKUP}
settings { project = "${MARKUP}"; author = "</title></style>[a](javascript:alert(1))"; checker = "![a](pixel.png) | b" }
> ${MARKUP} [a](javascript:alert(1)) [b](JaVaScRiPt:alert(1)) <javascript:alert(1)> [c](data:text/html,x) ![d](pixel.png)
> ![e](https://example.invalid/e.png) \![f](https://example.invalid/f.png) [g][h] &lt;b&gt;
>
> [h]: javascript:alert(1)
>
> $\href{javascript:alert(1)}{x}$ $\includegraphics{pixel.png}$ $\htmlStyle{color:red}{x}$ $\gdef\times{+}$ {note}
>
> ~~~mermaid
> ${MARKUP}
> ~~~
## [i](javascript:alert(1))
## <b>b</b>
## $\href{x}{y}$
## z
note = "${MARKUP} \href{javascript:alert(1)}{x} $x$"
product = 2 * 3
table cells {
  | label | n |
  | ${MARKUP} | 1 |
  | [j](javascript:alert(1)) ![k](pixel.png) | 2 |
}
check note == "<iframe src=pixel.png>"
<svg onload=alert(1)>
`;
