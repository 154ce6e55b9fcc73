import type { Priority } from '@gwanje/territory';
import { Listeners } from '../source/listeners';

/** Each differs in pitch, pace and length, so that it is known without looking. */
const TUNES: Record<Priority, { hertz: number[]; noteS: number; loudness: number }> = {
  critical: { hertz: [988, 740, 988, 740, 988], noteS: 0.16, loudness: 0.4 },
  major: { hertz: [659, 523, 659], noteS: 0.26, loudness: 0.3 },
  minor: { hertz: [440], noteS: 0.5, loudness: 0.2 },
};

/** A browser that allows sound takes a moment to start it. */
const STARTING_MS = 600;

/** Makes the sounds, and knows when the browser will not let it. */
export class Speaker {
  readonly changes = new Listeners();
  blocked = false;
  private audio?: AudioContext;

  /** Until the returned function is called. */
  open(): () => void {
    const audio = (this.audio = new AudioContext());
    const closed = new AbortController();
    const check = (): void => {
      this.blocked = audio.state !== 'running';
      this.changes.tell();
    };
    const wake = (): void => void (audio.state !== 'running' && audio.resume().catch(check));
    const timer = setTimeout(check, STARTING_MS);
    audio.addEventListener('statechange', check, { signal: closed.signal });
    for (const type of ['click', 'keydown'])
      addEventListener(type, wake, { capture: true, signal: closed.signal });
    return () => {
      clearTimeout(timer);
      closed.abort();
      void audio.close();
    };
  }

  play(priority: Priority): void {
    const { audio } = this;
    // Notes given to a blocked context would all sound together later.
    if (audio?.state !== 'running') return;
    const { hertz, noteS, loudness } = TUNES[priority];
    for (const [index, frequency] of hertz.entries()) {
      const start = audio.currentTime + index * noteS;
      const note = new OscillatorNode(audio, { type: 'triangle', frequency });
      const swell = new GainNode(audio, { gain: 0 });
      swell.gain.setTargetAtTime(loudness, start, 0.005).setTargetAtTime(0, start + noteS * 0.6, noteS / 12);
      note.connect(swell).connect(audio.destination);
      note.onended = () => swell.disconnect();
      note.start(start);
      note.stop(start + noteS);
    }
  }
}
