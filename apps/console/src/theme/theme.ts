import { createTheme, type CSSVariablesResolver, type MantineThemeOverride } from '@mantine/core';
import { COLOURS, FONT } from './palette';

const { text, quiet, idle, rule, raised, panel, ground } = COLOURS;

export const THEME: MantineThemeOverride = createTheme({
  fontFamily: FONT,
  defaultRadius: 'sm',
  respectReducedMotion: true,
  primaryShade: 8,
  // A `header` element in a dialog would be a second banner landmark for screen readers.
  components: { ModalHeader: { defaultProps: { component: 'div' } } },
  colors: { dark: [text, '#bcc5d0', quiet, idle, '#3a4655', rule, raised, panel, ground, '#0a0e11'] },
});

export const colourVariables: CSSVariablesResolver = () => ({
  variables: Object.fromEntries(Object.entries(COLOURS).map(([name, colour]) => [`--${name}`, colour])),
  light: {},
  dark: {},
});
