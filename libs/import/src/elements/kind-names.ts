import { normalizeTerm } from '@gwanje/territory';
import { ELEMENT_KINDS, type ElementKind, KIND_NAMES } from '@gwanje/protocol';

/** Other names that engineers use for each kind, besides its key and its English and Korean labels. */
const SYNONYMS: Partial<Record<ElementKind, string[]>> = {
  mode: ['모드', '운전모드', '운영모드', 'operation mode'],
  power: ['전원'],
  eis: ['연동장치', 'electronic interlocking'],
  switch: ['전철기', '전환기', 'point', 'points', 'turnout', 'switches', 'point machine'],
  mainSignal: ['신호기', '장내신호기', '출발신호기', 'signal', 'home signal', 'starting signal'],
  stationBlockSignal: ['구내자동폐색신호기'],
  blockSignal: ['자동폐색신호기'],
  shuntSignal: ['입환표지', 'shunting signal'],
  route: ['주진로', 'main route'],
  shuntRoute: ['shunting route'],
  track: ['궤도', '궤도회로', '구내궤도회로', 'track circuit', 'station track'],
  blockTrack: ['폐색궤도회로', 'block track circuit'],
  allStop: ['신호기 일괄정지 제어', '일괄정지'],
  obstacleDetector: ['지장물검지'],
  dragDetector: ['끌림검지', '끌림물검지장치'],
  neutralSection: ['절연구간예고', '절연구간'],
  heater: ['히터', '전철기 히터', 'point heater'],
  misc: ['기타', 'other'],
};

const KINDS = new Map(
  ELEMENT_KINDS.flatMap((kind) =>
    [kind, KIND_NAMES[kind].en, KIND_NAMES[kind].ko, ...(SYNONYMS[kind] ?? [])].map(
      (name) => [normalizeTerm(name), kind] as const,
    ),
  ),
);

/** The whole term, the part before its brackets and the part within them, as in 입환 신호기(입환표지 포함). */
export function termVariants(text: string): string[] {
  const [, before = '', within = ''] = /^([^([]*)[([]([^)\]]*)[)\]]?$/.exec(text.normalize('NFKC')) ?? [];
  return [text, before, within].map(normalizeTerm);
}

export function parseKind(text: string): ElementKind | undefined {
  const [whole, before, within] = termVariants(text.replace(/^\d+\s*[.)]\s*|^[단쌍삼]\s*동/, '')).map(
    (term) => KINDS.get(term),
  );
  // In 진로(입환진로), the brackets narrow the kind.
  return whole ?? within ?? before;
}

export const isSpare = (text: string): boolean => ['예비', 'spare'].includes(normalizeTerm(text));

/** A kind that names both roles, such as the standard's 주 신호기(장내 및 출발), gives neither. */
export function parseSignalRole(kind: string): 'home' | 'starting' | undefined {
  const [home, starting] = [/장내|home/i, /출발|start/i].map((word) => word.test(kind));
  return home === starting ? undefined : home ? 'home' : 'starting';
}
