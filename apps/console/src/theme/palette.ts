/** Every colour in the console. Each is also a CSS variable, such as `--stop` or `--panel`. */
export const COLOURS = {
  ground: '#0f1418',
  panel: '#171d24',
  raised: '#222c38',
  rule: '#2b3541',
  text: '#e3e8ee',
  quiet: '#94a0ae',
  idle: '#7c8896',
  stop: '#f2493f',
  caution: '#f4c430',
  proceed: '#37c46b',
  fault: '#ffb36b',
  unknown: '#b08cff',
  tag: '#ff7ac6',
  choice: '#5ab8ff',
  past: '#3fd4cf',
} as const;

export const FONT = 'Pretendard, sans-serif';

export const PRINT_COLOURS = {
  ground: '#ffffff',
  raised: '#e4e4e4',
  rule: '#b4b4b4',
  text: '#000000',
  quiet: '#555555',
  fault: '#a84300',
  choice: '#005bb5',
} as const;

/**
 * Colours for train classes on the graph, the only place where colour does not mean state. They are paler than the
 * state colours.
 */
export const CLASS_COLOURS = {
  screen: ['#e6d47c', '#7cc4fa', '#9bdc8e', '#c9b2f5', '#d9a98a', '#66d9cc', '#ee9ff0', '#f79bb0'],
  paper: ['#8a6d00', '#0b62b0', '#2a7d1e', '#6d3fc0', '#8c4a21', '#00807a', '#a0289f', '#c2254f'],
} as const;
