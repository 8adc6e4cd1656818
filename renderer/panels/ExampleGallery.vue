<script setup lang="ts">
import { shallowRef } from 'vue';
import type { Example } from '../../solver/service/api';
import { service } from '../host/host';
import { useNotices } from '../stores/notices';
import { useProject } from '../stores/project';
import { fileName } from '../util/format';

const FOLDER = '../../resources/example-pictures';
const PICTURES = import.meta.glob<string>('../../resources/example-pictures/*.webp', {
  eager: true,
  import: 'default',
});

const project = useProject();
const examples = shallowRef<Example[]>([]);
const pictureOf = ({ path }: Example) =>
  PICTURES[`${FOLDER}/${fileName(path).replace(/freshet$/, 'webp')}`];

void useNotices().attempt('The examples could not be listed', async () => {
  examples.value = await service.listExamples();
});
</script>

<template>
  <section class="gallery" aria-label="Examples">
    <template v-for="(example, at) in examples" :key="example.path">
      <h2 v-if="example.group !== examples[at - 1]?.group">
        {{
          example.group === 'paper'
            ? "The test cases of the method's paper"
            : example.group || 'Examples'
        }}
      </h2>
      <v-card
        :class="{ lead: !example.group }"
        role="button"
        rounded="lg"
        border
        flat
        @click="project.open(example.path)"
      >
        <img v-if="pictureOf(example)" :src="pictureOf(example)" alt="" />
        <div class="words">
          <b>{{ example.name }}</b>
          <p v-if="!example.group" class="muted">{{ example.description }}</p>
        </div>
      </v-card>
    </template>
  </section>
</template>

<style scoped>
.gallery {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(175px, 1fr));
  gap: 4px 12px;
}

h2,
.lead {
  grid-column: 1 / -1;
}

.v-card {
  margin-bottom: 8px;
}

.lead {
  display: grid;
  grid-template-columns: 1fr 1fr;
  align-items: center;
}

img {
  display: block;
  width: 100%;
  aspect-ratio: 2.2;
  object-fit: cover;
}

.words {
  padding: 7px 10px;
  font-size: 12px;
}

.lead .words {
  padding: 20px 24px;
  font-size: 17px;
}

b {
  font-weight: 550;
}

p {
  margin: 6px 0 0;
  font-size: 14px;
}
</style>
