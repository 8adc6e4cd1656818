<script setup lang="ts">
import type { Answer, Question } from '../stores/notices';

defineProps<{ question: Question }>();
const emit = defineEmits<{ answer: [Answer] }>();
</script>

<template>
  <v-dialog
    :model-value="true"
    width="440"
    :aria-label="question.title"
    @update:model-value="emit('answer', 'cancel')"
  >
    <v-card :title="question.title" :text="question.text">
      <template #actions>
        <v-btn
          v-if="question.discard"
          :text="question.discard"
          color="error"
          @click="emit('answer', 'discard')"
        />
        <v-spacer />
        <v-btn text="Cancel" @click="emit('answer', 'cancel')" />
        <v-btn
          :text="question.accept"
          color="primary"
          variant="flat"
          @click="emit('answer', 'accept')"
        />
      </template>
    </v-card>
  </v-dialog>
</template>
