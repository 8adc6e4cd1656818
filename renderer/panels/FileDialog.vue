<script setup lang="ts">
import {
  mdiArrowUpLeft,
  mdiFileOutline,
  mdiFolderOutline,
  mdiFolderPlusOutline,
  mdiPlayBoxOutline,
  mdiUpload,
  mdiWaves,
} from '@mdi/js';
import { computed, ref, shallowRef, useTemplateRef } from 'vue';
import type { FolderListing } from '../../solver/service/api';
import { nearbyFolder, type FileQuestion } from '../host/files';
import { service } from '../host/host';
import PanelNote from './PanelNote.vue';

type Entry = FolderListing['entries'][number];

const ICONS = {
  folder: mdiFolderOutline,
  project: mdiWaves,
  run: mdiPlayBoxOutline,
  file: mdiFileOutline,
};

const { question } = defineProps<{ question: FileQuestion }>();
const picker = useTemplateRef('picker');
const listing = shallowRef<FolderListing | null>(null);
const failure = ref('');
const name = ref(question.name ?? '');
const newFolder = ref<string | null>(null);

const extension = /\.[^.]+$/.exec(question.name ?? '')?.[0] ?? '';
const hasExtension = (text: string) => text.toLowerCase().endsWith(extension);
const isPlain = (text: string) => /^[^./\\:][^/\\:]*$/.test(text.trim());

function isOffered({ kind, name: own }: Entry): boolean {
  if (kind === 'folder') return true;
  if (question.kind === 'save') return hasExtension(own);
  return kind === (question.kind === 'input' ? 'file' : question.kind);
}

const entries = computed(() => {
  const offered = listing.value?.entries.filter(isOffered) ?? [];
  return offered.sort((a, b) => Number(b.kind === 'folder') - Number(a.kind === 'folder'));
});
const wholeName = computed(
  () => name.value.trim() + (hasExtension(name.value.trim()) ? '' : extension),
);
const replaces = computed(() =>
  listing.value?.entries.some((entry) => entry.name === wholeName.value),
);
const canSave = computed(() => !!listing.value?.path && isPlain(name.value));

async function enter(folder: string | null) {
  try {
    listing.value = await service.listFiles(folder);
    failure.value = '';
  } catch (error) {
    failure.value = (error as Error).message;
  }
}

function pick(entry: Entry) {
  if (entry.kind === 'folder') void enter(entry.path);
  else if (question.kind === 'save') name.value = entry.name;
  else question.answer(entry.path);
}

const inFolder = (own: string) => {
  const folder = listing.value!.path!;
  return folder.replace(/[\\/]$/, '') + (folder.startsWith('/') ? '/' : '\\') + own;
};

async function makeFolder() {
  if (!newFolder.value || !isPlain(newFolder.value)) return;
  const path = inFolder(newFolder.value.trim());
  newFolder.value = null;
  await service.makeFolder(path).then(
    () => enter(path),
    (error: Error) => (failure.value = error.message),
  );
}

const save = () => canSave.value && question.answer(inFolder(wholeName.value));
const upload = () => picker.value?.files?.length && question.answer([...picker.value.files]);

void enter(nearbyFolder()).then(() => (listing.value ? undefined : enter(null)));
</script>

<template>
  <v-dialog
    :model-value="true"
    width="560"
    :aria-label="question.title"
    @update:model-value="question.answer(null)"
  >
    <v-card :title="question.title">
      <div class="path muted">{{ listing?.path ?? 'The folders being served' }}</div>
      <v-list height="280" class="border-t border-b" role="group" aria-label="Files">
        <v-list-item
          v-if="listing?.up"
          :prepend-icon="mdiArrowUpLeft"
          title="Up"
          role="button"
          tabindex="0"
          @click="enter(listing.up.folder)"
        />
        <v-list-item
          v-for="entry in entries"
          :key="entry.path"
          :prepend-icon="ICONS[entry.kind]"
          :base-color="entry.kind === 'folder' ? undefined : 'primary'"
          :title="entry.name"
          role="button"
          tabindex="0"
          min-height="34"
          @click="pick(entry)"
        />
        <div v-if="listing && !entries.length" class="muted pa-4">
          {{
            question.kind === 'save'
              ? 'It will be saved in this folder.'
              : 'Nothing of this kind is here.'
          }}
        </div>
      </v-list>
      <div class="stack px-6 pt-4">
        <PanelNote v-if="failure" type="error" :text="failure" />
        <v-text-field
          v-if="newFolder !== null"
          v-model="newFolder"
          label="Name of the new folder"
          autofocus
          @keydown.enter="makeFolder"
        >
          <template #append><v-btn text="Make it" variant="tonal" @click="makeFolder" /></template>
        </v-text-field>
        <v-text-field
          v-else-if="question.kind === 'save'"
          v-model="name"
          label="File name"
          autofocus
          @keydown.enter="replaces || save()"
        />
        <div v-if="question.kind === 'save' && replaces" class="help text-warning">
          {{ wholeName }} exists, and would be replaced.
        </div>
        <div v-else class="help muted">
          To reach other folders, serve with <code>--folder</code>.
        </div>
      </div>
      <template #actions>
        <template v-if="question.kind === 'input'">
          <v-btn
            :prepend-icon="mdiUpload"
            text="Upload from this computer"
            @click="picker?.click()"
          />
          <input ref="picker" type="file" multiple hidden @change="upload" />
        </template>
        <v-btn
          v-if="question.kind === 'save' && listing?.path"
          :prepend-icon="mdiFolderPlusOutline"
          text="New folder"
          @click="newFolder = ''"
        />
        <v-spacer />
        <v-btn text="Cancel" @click="question.answer(null)" />
        <v-btn
          v-if="question.kind === 'save'"
          :text="replaces ? 'Replace' : 'Save'"
          :color="replaces ? 'error' : 'primary'"
          variant="flat"
          :disabled="!canSave"
          @click="save"
        />
      </template>
    </v-card>
  </v-dialog>
</template>

<style scoped>
.path {
  padding: 0 24px 10px;
  font-size: 12px;
  overflow-wrap: anywhere;
}
</style>
