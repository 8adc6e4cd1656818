<script setup lang="ts">
import { useProject } from '../stores/project';

const project = useProject();
</script>

<template>
  <v-dialog
    :model-value="true"
    width="440"
    aria-label="Save your changes?"
    @update:model-value="project.leaving?.('cancel')"
  >
    <v-card title="Save your changes?" :text="`${project.name} has changes that are not saved.`">
      <template #actions>
        <v-btn text="Discard them" color="error" @click="project.leaving?.('discard')" />
        <v-spacer />
        <v-btn text="Cancel" @click="project.leaving?.('cancel')" />
        <v-btn text="Save" color="primary" variant="flat" @click="project.leaving?.('save')" />
      </template>
    </v-card>
  </v-dialog>
</template>
