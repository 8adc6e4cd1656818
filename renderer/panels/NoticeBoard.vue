<script setup lang="ts">
import { useNotices } from '../stores/notices';
import QuestionDialog from './QuestionDialog.vue';

const notices = useNotices();

window.addEventListener('keydown', ({ key }) => key === 'Escape' && (notices.problem = null));
</script>

<template>
  <v-sheet v-if="notices.problem" class="problem" elevation="3" rounded="lg">
    <v-alert
      :title="notices.problem.title"
      type="error"
      variant="tonal"
      rounded="lg"
      closable
      @click:close="notices.problem = null"
    >
      <div class="text">{{ notices.problem.text }}</div>
    </v-alert>
  </v-sheet>
  <v-snackbar
    :model-value="notices.note !== null"
    :text="notices.note ?? ''"
    location="top"
    class="mt-14"
    @update:model-value="notices.note = null"
  />
  <QuestionDialog
    v-if="notices.question"
    :question="notices.question"
    @answer="notices.question.answer"
  />
</template>

<style scoped>
.problem {
  position: fixed;
  top: 64px;
  left: 50%;
  z-index: 3000;
  width: min(680px, 90vw);
  transform: translateX(-50%);
}

.problem :deep(.v-alert-title) {
  font-size: 16px;
  font-weight: 600;
}

.text {
  max-height: 40vh;
  overflow-y: auto;
  overflow-wrap: anywhere;
  white-space: pre-line;
  color: rgb(var(--v-theme-on-surface));
}
</style>
