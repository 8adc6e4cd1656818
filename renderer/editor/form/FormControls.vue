<script setup lang="ts">
import type { Component } from 'vue';
import type { Path } from '../json';
import type { Control } from '../spec/controls';
import ChoiceControl from './ChoiceControl.vue';
import FileControl from './FileControl.vue';
import FilterControl from './FilterControl.vue';
import FoldedGroup from './FoldedGroup.vue';
import ListControl from './ListControl.vue';
import NumberControl from './NumberControl.vue';
import SelectControl from './SelectControl.vue';
import ShapeControl from './ShapeControl.vue';
import SwitchControl from './SwitchControl.vue';
import TableControl from './TableControl.vue';
import TextControl from './TextControl.vue';

defineProps<{ controls: Control[]; base: Path; row?: boolean }>();

const EDITORS: Record<Exclude<Control['kind'], 'group'>, Component> = {
  choice: ChoiceControl,
  file: FileControl,
  filter: FilterControl,
  list: ListControl,
  number: NumberControl,
  select: SelectControl,
  shape: ShapeControl,
  switch: SwitchControl,
  table: TableControl,
  text: TextControl,
};
</script>

<template>
  <div :class="row ? 'row' : 'stack'">
    <template v-for="(control, index) in controls" :key="`${index} ${control.label}`">
      <component
        :is="EDITORS[control.kind]"
        v-if="control.kind !== 'group'"
        :control
        :path="[...base, ...control.at]"
      />
      <FoldedGroup
        v-else-if="control.look === 'folded'"
        :label="control.label"
        :controls="control.controls"
        :base
      />
      <FormControls
        v-else
        :controls="control.controls"
        :base="[...base, ...control.at]"
        :row="control.look === 'row'"
      />
    </template>
  </div>
</template>

<style scoped>
.row {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 8px;
}
</style>
