// Drags one walker along the protocol, there and back, and sums the work. Each drag begins from a fresh start.
import type { Method, MethodSetting, Steerable } from '../method.js';
import { energyIn, freezes, windowAt, type Protocol, type Window } from './protocol.js';

/** The most proposals between two moves of the window. Its steps would otherwise be most of the hysteresis. */
const MAX_BEAT = 512;

export interface Dragging {
  /** −1 in the warm-up. */
  drag: number;
  /** In sweeps, the warm-up included. */
  time: number;
  /** Of this drag, up to the window of the next beat. */
  work: number;
}

export class Dragger implements Method {
  readonly weights = [new Float64Array(3)];
  readonly betas: readonly number[];
  readonly beat: number;
  readonly #state: Dragging;

  constructor(
    private readonly setting: MethodSetting,
    private readonly protocol: Protocol,
    saved?: Dragging,
  ) {
    const { betas, stepsPerSweep, warmup } = setting;
    this.betas = betas;
    this.beat = Math.ceil(stepsPerSweep / Math.ceil(stepsPerSweep / MAX_BEAT));
    this.#state = saved ?? { drag: warmup > 0 ? -1 : 0, time: 0, work: 0 };
    this.weights[0].set(this.#nextWindow());
  }

  /** The warm-up rests in the cold phase, which is where a step size matters. */
  #placeAt(time: number): number {
    const { drag } = this.#state;
    const { dragSweeps, stations } = this.protocol;
    if (drag < 0) return stations[1];
    const part = Math.min((time - this.setting.warmup) / dragSweeps - drag, 1);
    return freezes(drag) ? part : 1 - part;
  }

  /** That of the middle of the next beat, so that a melting drag retraces a freezing one. */
  #nextWindow(): Window {
    const halfBeat = this.beat / this.setting.stepsPerSweep / 2;
    return windowAt(this.protocol, this.#placeAt(this.#state.time + halfBeat));
  }

  #workAt(window: Window, action: number): number {
    return this.#state.work + energyIn(window, action) - energyIn(this.weights[0], action);
  }

  afterBeat([walker]: readonly Steerable[], time: number): void {
    this.#state.time = time;
    const next = this.#nextWindow();
    this.#state.work = this.#workAt(next, walker.configuration.action);
    this.weights[0].set(next);
  }

  describe([walker]: readonly Steerable[]): ReturnType<Method['describe']> {
    const { drag, time } = this.#state;
    const { action } = walker.configuration;
    const place = this.#placeAt(time);
    const window = windowAt(this.protocol, place);
    return {
      beta: NaN,
      drag,
      place,
      work: this.#workAt(window, action),
      log_weight: -energyIn(window, action),
    };
  }

  afterSweep([walker]: readonly Steerable[], sweep: number): void {
    const drag = (sweep - this.setting.warmup) / this.protocol.dragSweeps;
    if (drag < 0 || !Number.isInteger(drag)) return;
    walker.restart(freezes(drag) ? 'random' : this.setting.favouredStart(this.protocol.betas.at(-1)!));
    Object.assign(this.#state, { drag, work: 0 });
    this.weights[0].set(this.#nextWindow());
  }

  save(): Dragging {
    return this.#state;
  }
}
