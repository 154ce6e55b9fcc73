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
/** Opening the sound device stops the page for a fifth of a second, so the first picture goes ahead of it. */
const OPENS_AFTER_MS = 2000;

/** Makes the sounds, and knows when the browser will not let it. */
export class Speaker {
  readonly changes = new Listeners();
  blocked = false;
  private audio?: AudioContext;
  /** What was to be played before the device was open. */
  private owed?: Priority;

  /** Until the returned function is called. */
  open(): () => void {
    const closed = new AbortController();
    const timer = setTimeout(() => this.start(closed.signal), OPENS_AFTER_MS);
    return () => {
      clearTimeout(timer);
      closed.abort();
    };
  }

  private start(signal: AbortSignal): void {
    const audio = (this.audio = new AudioContext());
    const check = (): void => {
      this.blocked = audio.state !== 'running';
      if (this.owed) this.play(this.owed);
      this.owed = undefined;
      this.changes.tell();
    };
    const wake = (): void => void (audio.state !== 'running' && audio.resume().catch(check));
    const timer = setTimeout(check, STARTING_MS);
    audio.addEventListener('statechange', check, { signal });
    for (const type of ['click', 'keydown']) addEventListener(type, wake, { capture: true, signal });
    signal.addEventListener('abort', () => {
      clearTimeout(timer);
      this.audio = undefined;
      void audio.close();
    });
  }

  play(priority: Priority): void {
    const { audio } = this;
    if (!audio) this.owed = priority;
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
