import { type Worked, workedMember } from '../core/point.js';
import { STRESS_FIELDS } from '../core/soil-fields.js';
import { Problem } from '../problem.js';
import { SOURCES } from '../sources.js';
import { type Block, type Field, type Member, NOT_NEGATIVE, POSITIVE, type Shape, type Topic } from '../topic.js';
import { difference, field, FLOW_FIELDS, formula, headDifference, HEADS, porePressure } from './common.js';

function drop(net: Block): Worked {
  const [lost, drops] = [headDifference(net), net.number('Nd')];
  return formula('Δh', 'ΔH / Nd', { ΔH: [lost, 'length'], Nd: [drops, 'ratio'] }, [lost.value / drops, 'length']);
}

function shapeFactor(net: Block): Worked {
  const [channels, drops] = [net.number('Nf'), net.number('Nd')];
  return formula('S', 'Nf / Nd', { Nf: [channels, 'ratio'], Nd: [drops, 'ratio'] }, [channels / drops, 'ratio']);
}

function flow(net: Block): Worked {
  const [k, lost, channels, drops] = [net.number('k'), headDifference(net), net.number('Nf'), net.number('Nd')];
  return formula(
    'q',
    'k * ΔH * Nf / Nd',
    { k: [k, 'velocity'], ΔH: [lost, 'length'], Nf: [channels, 'ratio'], Nd: [drops, 'ratio'] },
    [(k * lost.value * channels) / drops, 'flowPerLength'],
  );
}

function gradient(net: Block, side: number): Worked {
  const lost = drop(net);
  return formula('i', 'Δh / l', { Δh: [lost, 'length'], l: [side, 'length'] }, [lost.value / side, 'ratio']);
}

function velocity(net: Block, side: number): Worked {
  const [k, i] = [net.number('k'), gradient(net, side)];
  return formula('v', 'k * i', { k: [k, 'velocity'], i: [i, 'ratio'] }, [k * i.value, 'velocity']);
}

function ofSquare(declared: Field, work: (net: Block, side: number) => Worked): Member<Block> {
  const side = field('length', 'side of the square', '網目の一辺の長さ', { bounds: POSITIVE, example: '2 m' });
  return {
    ...declared,
    parameters: [{ name: 'side', ...side }],
    get: (net, length: number) => work(net, length).value,
    working: (net, length: number) => work(net, length).steps(),
  };
}

interface NetPoint {
  net: Block;
  drops: number;
  elevation?: number;
}

function head({ net, drops }: NetPoint): Worked {
  const [up, lost] = [net.number('head_up'), drop(net)];
  return formula('h', 'h_up - n * Δh', { h_up: [up, 'length'], n: [drops, 'ratio'], Δh: [lost, 'length'] }, [
    difference(up, drops * lost.value),
    'length',
  ]);
}

const netPoint: Shape<NetPoint> = {
  name: 'point of a flow net',
  meaning: { en: 'head and pore pressure at a point of the net', ja: '流線網上の点の水頭と間隙水圧' },
  members: {
    h: workedMember(STRESS_FIELDS.h, head),
    u: workedMember(STRESS_FIELDS.u, (point: NetPoint) => {
      if (point.elevation !== undefined) return porePressure(head(point), point.elevation, point.net.gammaW);
      throw new Problem(
        'The pore pressure needs the elevation of the point.',
        'Write `at(drops = 7, elevation = 30 m)`.',
        'arguments',
      );
    }),
  },
  summary: ['h', 'u'],
};

export const flownet: Topic = {
  name: 'flownet',
  meaning: { en: 'flow net sketched by hand', ja: '図解法による流線網' },
  inputs: {
    k: field('velocity', 'permeability', '透水係数', {
      bounds: POSITIVE,
      needed: true,
      example: '1e-5 m/s',
    }),
    ...HEADS,
    Nf: { ...FLOW_FIELDS.Nf, bounds: POSITIVE, needed: true, example: '4' },
    Nd: { ...FLOW_FIELDS.Nd, bounds: POSITIVE, needed: true, example: '12' },
  },
  members: {
    dh: workedMember(field('length', 'head lost in one drop', '1 区画あたりの損失水頭', { symbol: '\\Delta h' }), drop),
    q: workedMember(FLOW_FIELDS.q, flow),
    shape_factor: workedMember(FLOW_FIELDS.shape_factor, shapeFactor),
    at: {
      type: { shape: netPoint },
      meaning: netPoint.meaning,
      parameters: [
        {
          name: 'drops',
          ...field('ratio', 'drops counted from the upstream bed', '上流側から数えた区画の数'),
          bounds: NOT_NEGATIVE,
          example: '3',
        },
        { name: 'elevation', ...field('length', 'elevation', '標高'), optional: true, example: '0 m' },
      ],
      get: (net, drops: number, elevation?: number): NetPoint => {
        if (difference(drops, net.number('Nd')) <= 0) return { net, drops, elevation };
        const show = (count: number): string => net.display.show(count, 'ratio');
        throw new Problem(
          `\`${net.name}\` has only ${show(net.number('Nd'))} drops, so no point lies ${show(drops)} drops along it.`,
          'Count from 0 at the upstream bed to `Nd` at the downstream bed.',
          'out-of-range',
        );
      },
    },
    gradient: ofSquare(field('ratio', 'hydraulic gradient across a square', '網目の動水勾配'), gradient),
    velocity: ofSquare(field('velocity', 'discharge velocity through a square', '網目のダルシー流速'), velocity),
  },
  summary: ['dh', 'q'],
  validate: (net) => {
    if (net.has('head_up') && net.has('head_down')) headDifference(net);
  },
  method: {
    en: 'A flow net of curvilinear squares. Each of the Nd drops loses the same head, and each of the Nf channels carries the same flow, k times that loss. The results are as good as the sketch.',
    ja: '正方形流線網による図解法。Nd 個の区画で等しい水頭が失われ、Nf 本の流管がそれぞれ等しい流量（k × 1 区画の損失水頭）を流す。結果の精度は作図の精度による。',
  },
  sources: [SOURCES.taylor],
};
