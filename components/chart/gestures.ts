/** How long a wheel or a key must rest for its gesture to be over. */
const REST_MS = 150;

export interface Gestures {
  /** The user is moving the chart, so a change of range is theirs. */
  readonly active: boolean;
  readonly dragging: boolean;
  /** Counts as a gesture. */
  touch: () => void;
  stop: () => void;
}

export function watchGestures(element: HTMLElement, onEnd: () => void): Gestures {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true, passive: true };
  const pointers = new Set<number>();
  let timer: ReturnType<typeof setTimeout> | undefined;

  function touch(): void {
    clearTimeout(timer);
    timer = setTimeout(() => {
      timer = undefined;
      if (pointers.size === 0) onEnd();
    }, REST_MS);
  }

  element.addEventListener('wheel', touch, options);
  element.addEventListener('pointerdown', ({ pointerId }) => pointers.add(pointerId), options);
  for (const type of ['pointerup', 'pointercancel'] as const) {
    addEventListener(type, ({ pointerId }) => pointers.delete(pointerId) && touch(), options);
  }
  return {
    get active() {
      return pointers.size > 0 || timer !== undefined;
    },
    get dragging() {
      return pointers.size > 0;
    },
    touch,
    stop() {
      listening.abort();
      clearTimeout(timer);
    },
  };
}
