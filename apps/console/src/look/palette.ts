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
