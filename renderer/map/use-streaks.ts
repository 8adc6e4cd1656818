import { computed, shallowRef, watch } from 'vue';
import type { Flow } from './arrows';
import { Particles, TICKS_PER_SECOND } from './particles';

/** The glyphs of particles that run for as long as there is a flow. */
export function useStreaks(flow: () => Flow | null) {
  const streaks = shallowRef<Float32Array>();
  watch(
    computed(() => flow() !== null),
    (flowing, _before, onCleanup) => {
      streaks.value = undefined;
      if (!flowing) return;
      const particles = new Particles();
      let due = 0;
      let request = requestAnimationFrame(function tick(now) {
        request = requestAnimationFrame(tick);
        const current = flow();
        if (!current || now < due) return;
        due = Math.max(due + 1000 / TICKS_PER_SECOND, now);
        particles.tick(current);
        const glyphs = particles.glyphs(current);
        // Still water leaves the graphics card idle.
        streaks.value = glyphs.length > 0 ? glyphs : undefined;
      });
      onCleanup(() => cancelAnimationFrame(request));
    },
    { immediate: true },
  );
  return streaks;
}
