<script setup lang="ts">
import { mdiClose, mdiImageOutline } from '@mdi/js';
import { computed, ref } from 'vue';
import { tileAddress } from '../../solver/project/schema-view';
import { chooseInput } from '../editor/inputs';
import { useBackground } from '../map/background/background-store';
import PanelSection from '../panels/PanelSection.vue';
import { useViewSettings } from '../stores/view-settings';
import { fileName } from '../util/format';

const EXAMPLE = 'https://host/{z}/{x}/{y}.png';

const settings = useViewSettings();
const background = useBackground();
/** An address that is being typed, or that was refused. */
const draft = ref<string | null>(null);
const refused = ref(false);

const host = computed(() => /^\w+:\/\/([^/]+)/.exec(background.address ?? '')?.[1]);

async function chooseImage() {
  const file = await chooseInput('Choose a georeferenced image');
  if (!file) return;
  settings.set('image', { file });
  background.showsImage = true;
}

function commitAddress() {
  const address = draft.value?.trim();
  refused.value = !!address && !tileAddress.safeParse(address).success;
  if (address === undefined || refused.value) return;
  draft.value = null;
  settings.set('tiles', address ? { ...settings.view.tiles, address } : undefined);
}

function commitCredit({ target }: Event) {
  const credit = (target as HTMLInputElement).value.trim() || undefined;
  if (background.address) settings.set('tiles', { address: background.address, credit });
}
</script>

<template>
  <PanelSection title="Background">
    <template #aside>
      <v-progress-circular
        v-if="background.loading"
        indeterminate
        size="14"
        width="2"
        aria-label="Loading the background"
      />
    </template>
    <div v-if="settings.view.image" class="row">
      <v-checkbox-btn v-model="background.showsImage" :label="fileName(settings.view.image.file)" />
      <v-btn
        :icon="mdiClose"
        aria-label="Remove the image"
        size="26"
        @click="settings.set('image', undefined)"
      />
    </div>
    <v-btn
      v-else
      :prepend-icon="mdiImageOutline"
      text="Georeferenced image…"
      variant="tonal"
      @click="chooseImage"
    />
    <v-text-field
      :model-value="draft ?? background.address"
      label="Tile address"
      :placeholder="EXAMPLE"
      persistent-placeholder
      :error="refused"
      spellcheck="false"
      class="mt-1"
      @update:model-value="draft = $event"
      @blur="commitAddress"
      @keydown.enter="commitAddress"
    />
    <p v-if="refused" class="text-error" role="alert">Give an address such as {{ EXAMPLE }}</p>
    <template v-else-if="host">
      <div class="row">
        <v-checkbox-btn
          :model-value="background.online"
          :label="`Fetch tiles from ${host}`"
          @update:model-value="background.allowed = $event ? background.address : null"
        />
      </div>
      <v-text-field
        v-if="background.online"
        :model-value="settings.view.tiles?.credit"
        label="Credit on the map"
        @change="commitCredit"
      />
      <p v-else class="muted">
        This uses the network, and tells that server where you are looking.
      </p>
    </template>
    <p v-if="background.problem" class="text-error" role="alert">{{ background.problem }}</p>
  </PanelSection>
</template>

<style scoped>
.row {
  display: flex;
  align-items: center;
  margin: -4px 0 -4px -5px;
}

.row :deep(.v-label) {
  margin-left: 2px;
  font-size: 13px;
  overflow-wrap: anywhere;
}

p {
  margin: 0;
  font-size: 12px;
  white-space: pre-line;
  overflow-wrap: anywhere;
}
</style>
