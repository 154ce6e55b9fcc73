import type { Priority } from '@gwanje/territory';
import { Listeners } from '../state/listeners';

/** The tunes differ in pitch, pace and length, so that the priority can be told by ear. */
const TUNES: Record<Priority, { hertz: number[]; noteS: number; loudness: number }> = {
  critical: { hertz: [988, 740, 988, 740, 988], noteS: 0.16, loudness: 0.4 },
  major: { hertz: [659, 523, 659], noteS: 0.26, loudness: 0.3 },
  minor: { hertz: [440], noteS: 0.5, loudness: 0.2 },
};

/** How long the browser gets to start audio before it counts as blocked. */
const START_TIMEOUT_MS = 600;
/** Opening the audio device blocks the page for about 200 ms, so it waits until the first picture is drawn. */
const OPEN_DELAY_MS = 2000;

/** Plays alarm tones with Web Audio, and reports when the browser's autoplay policy blocks them. */
export class AlarmTonePlayer {
  readonly changes = new Listeners();
  blocked = false;
  private audio?: AudioContext;
  /** A tone that was requested before the device was open. */
  private pending?: Priority;

  /** Opens the audio device. Returns a function that closes it. */
  open(): () => void {
    const closed = new AbortController();
    const timer = setTimeout(() => this.start(closed.signal), OPEN_DELAY_MS);
    return () => {
      clearTimeout(timer);
      closed.abort();
    };
  }

  private start(signal: AbortSignal): void {
    const audio = (this.audio = new AudioContext());
    const check = (): void => {
      this.blocked = audio.state !== 'running';
      if (this.pending) this.play(this.pending);
      this.pending = undefined;
      this.changes.notify();
    };
    const wake = (): void => void (audio.state !== 'running' && audio.resume().catch(check));
    const timer = setTimeout(check, START_TIMEOUT_MS);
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
    if (!audio) this.pending = priority;
    // Notes scheduled on a blocked context would all play at once when it resumes.
    if (audio?.state !== 'running') return;
    const { hertz, noteS, loudness } = TUNES[priority];
    for (const [index, frequency] of hertz.entries()) {
      const start = audio.currentTime + index * noteS;
      const note = new OscillatorNode(audio, { type: 'triangle', frequency });
      const envelope = new GainNode(audio, { gain: 0 });
      envelope.gain
        .setTargetAtTime(loudness, start, 0.005)
        .setTargetAtTime(0, start + noteS * 0.6, noteS / 12);
      note.connect(envelope).connect(audio.destination);
      note.onended = () => envelope.disconnect();
      note.start(start);
      note.stop(start + noteS);
    }
  }
}
