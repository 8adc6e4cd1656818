import { defineStore } from 'pinia';
import { reactive, ref } from 'vue';
import type { Format } from './encoders';

/** The animation dialog, and the choices that it keeps from one animation to the next. */
export const useAnimation = defineStore('animation', () => {
  const open = ref(false);
  const choices = reactive({
    format: 'mp4' as Format,
    width: 1280,
    height: 720,
    framesPerSecond: 15,
  });
  return { open, choices };
});
