<script setup lang="ts">
import { mdiCheck } from '@mdi/js';
import { commandsOf, MENUS } from '../host/commands';
import { describeKeys, isChosen, isEnabled, runCommand } from '../host/use-command';

/** Run has its button. */
const { File, Edit, View, Help } = MENUS;
</script>

<template>
  <v-menu v-for="(menu, name) in { File, Edit, View, Help }" :key="name">
    <template #activator="{ props }">
      <v-btn v-bind="props" :text="name" min-width="0" class="px-3" />
    </template>
    <v-list role="menu" :aria-label="name" min-width="250" border rounded="lg">
      <template v-for="[id, command] in commandsOf(menu)" :key="id">
        <v-divider v-if="command.apart" class="my-1" />
        <v-list-item
          :role="command.option ? 'menuitemradio' : 'menuitem'"
          :aria-checked="command.option && isChosen(id)"
          :title="command.label"
          :disabled="!isEnabled(id)"
          min-height="32"
          @click="runCommand(id)"
        >
          <template #append>
            <v-icon v-if="isChosen(id)" :icon="mdiCheck" size="16" />
            <kbd v-else class="muted" aria-hidden="true">{{ describeKeys(command) }}</kbd>
          </template>
        </v-list-item>
      </template>
    </v-list>
  </v-menu>
</template>

<style scoped>
kbd {
  margin-left: 24px;
  font: inherit;
  font-size: 12px;
}
</style>
