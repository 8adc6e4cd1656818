<script setup lang="ts">
import { mdiRectangleOutline, mdiFileImportOutline, mdiVectorPolygon } from '@mdi/js';
import { runCommand } from '../host/use-command';
import { useAsk } from './ask';
import { useSelection } from './selection';
import { MESH_FORMS } from './spec/mesh';

const { change } = useAsk();
const selection = useSelection();

function start(label: string) {
  selection.selectPath(['mesh']);
  void change(['mesh'], MESH_FORMS.find((form) => form.label === label)!.make);
}
</script>

<template>
  <div class="first floating stack">
    <h2>Start with the ground</h2>
    <p class="muted">
      Import a DEM, and Freshet lays a mesh over it. Or bring a mesh from TELEMAC, HEC-RAS, SMS,
      ADCIRC or Gmsh. You can also drop the file on this window.
    </p>
    <v-btn
      :prepend-icon="mdiFileImportOutline"
      text="Import terrain or a mesh"
      color="primary"
      variant="flat"
      @click="runCommand('import')"
    />
    <div class="d-flex ga-2">
      <v-btn
        :prepend-icon="mdiVectorPolygon"
        text="Draw an outline"
        variant="tonal"
        color="primary"
        class="flex-1-1"
        @click="start('Generated in an outline')"
      />
      <v-btn
        :prepend-icon="mdiRectangleOutline"
        text="Use a rectangle"
        variant="tonal"
        color="primary"
        class="flex-1-1"
        @click="start('Rectangle')"
      />
    </div>
  </div>
</template>

<style scoped>
.first {
  top: 50%;
  left: 50%;
  width: min(400px, 90%);
  padding: 24px;
  font-size: 14px;
  transform: translate(-50%, -50%);
}

h2,
p {
  margin: 0;
}

h2 {
  font-size: 19px;
}
</style>
