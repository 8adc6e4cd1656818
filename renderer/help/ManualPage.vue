<script setup lang="ts">
import { computed, onMounted, useTemplateRef, watch } from 'vue';
import { useManual } from './manual-store';
import { ID_PREFIX, placeOf } from './markdown';
import { htmlOf } from './pages';

const manual = useManual();
const sheet = useTemplateRef('sheet');
const html = computed(() => htmlOf(manual.visit.page));
let settling = true;

/** Pictures push the text down as they arrive, so the place is found again once they have. */
async function findPlace() {
  const { visit } = manual;
  const box = sheet.value!;
  function scroll() {
    const heading = visit.heading && document.getElementById(ID_PREFIX + visit.heading);
    box.scrollTop = visit.top ?? (heading ? heading.offsetTop - 12 : 0);
  }
  settling = true;
  scroll();
  box.focus({ preventScroll: true });
  await Promise.allSettled([...box.querySelectorAll('img')].map((image) => image.decode()));
  if (visit !== manual.visit) return;
  scroll();
  settling = false;
}

function remember() {
  if (!settling && sheet.value) manual.visit.top = sheet.value.scrollTop;
}

function follow(event: MouseEvent) {
  const link = (event.target as Element).closest('a')?.dataset.link;
  if (!link) return;
  event.preventDefault();
  manual.go(placeOf(link, manual.visit.page)!);
}

onMounted(findPlace);
watch(() => manual.visit, findPlace, { flush: 'post' });
</script>

<template>
  <div
    ref="sheet"
    class="sheet"
    tabindex="0"
    @click="follow"
    @auxclick.middle="follow"
    @scroll="remember"
  >
    <!-- eslint-disable-next-line vue/no-v-html -- Our own pages, with any HTML in them escaped. -->
    <article v-html="html" />
  </div>
</template>

<style scoped>
.sheet {
  position: relative;
  overflow-y: auto;
  outline: none;
}

article {
  max-width: 900px;
  margin: 0 auto;
  padding: 4px 36px 48px;
  font-size: 15px;
  line-height: 1.6;
}

article :deep(h1) {
  margin: 20px 0 12px;
  font-size: 28px;
  letter-spacing: -0.02em;
}

article :deep(:is(h2, h3)) {
  margin: 1.6em 0 0.4em;
  font-size: 20px;
  font-weight: 600;
}

article :deep(h3) {
  font-size: 16px;
}

article :deep(:is(p, ul, ol, pre, table)) {
  margin: 0 0 14px;
}

article :deep(:is(ul, ol)) {
  padding-left: 24px;
}

article :deep(strong) {
  font-weight: 600;
}

article :deep(a) {
  color: rgb(var(--v-theme-primary));
}

article :deep(img) {
  max-width: 100%;
  border: var(--rule);
  border-radius: 6px;
  background: white;
}

article :deep(:is(pre, :not(pre) > code)) {
  padding: 1px 4px;
  border-radius: 4px;
  background: rgba(var(--v-theme-on-surface), 0.06);
  font-size: 0.88em;
}

article :deep(pre) {
  padding: 12px 14px;
  white-space: pre-wrap;
}

article :deep(table) {
  width: 100%;
  border-collapse: collapse;
  font-size: 13.5px;
  line-height: 1.45;
}

article :deep(:is(th, td)) {
  padding: 6px 14px 6px 0;
  border-bottom: var(--rule);
  vertical-align: top;
}

article :deep(th:not([align])) {
  text-align: left;
}
</style>
