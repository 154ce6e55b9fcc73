/** Every colour of the console. Style sheets get each as a variable: `--stop`, `--panel` and so on. */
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

/** Their counterparts in print. */
export const PAPER = {
  ground: '#ffffff',
  raised: '#e4e4e4',
  rule: '#b4b4b4',
  text: '#000000',
  quiet: '#555555',
  fault: '#a84300',
  choice: '#005bb5',
} as const;

/** For the classes of train on the graph, the one place where colour is not state. Paler than any state's. */
export const CLASS_COLOURS = {
  screen: ['#7cc4fa', '#f79bb0', '#9bdc8e', '#e6d47c', '#66d9cc', '#c9b2f5', '#d9a98a', '#b5c4d6'],
  paper: ['#0b62b0', '#c2254f', '#2a7d1e', '#8a6d00', '#00807a', '#6d3fc0', '#8c4a21', '#4a5a6e'],
} as const;
