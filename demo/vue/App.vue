<script setup lang="ts">
import 'diorama-elements';
import { computed, ref, shallowRef, useTemplateRef } from 'vue';
import { FIRST_HERD, newcomer, placeInRow, STRAY } from '../herd.js';

const herd = shallowRef(FIRST_HERD);
const chosen = ref<string>();
const color = ref('#ffb000');
const shadows = ref(true);
const loads = ref(0);
const parts = ref(0);
const yaw = ref(-50);
const failure = ref('');
const camera = useTemplateRef('camera');
const sparks = useTemplateRef('sparks');
const next = computed(() => newcomer(herd.value));
const effect = computed(() => ({ version: 1 as const, color: `${color.value}, transparent` }));

function choose(name: string, point: [number, number, number]) {
  chosen.value = name === chosen.value ? undefined : name;
  sparks.value?.emit(120, { position: point });
}

function dismiss(name: string, message: string) {
  failure.value = message;
  herd.value = herd.value.filter((cow) => cow.name !== name);
}
</script>

<template>
  <main>
    <header>
      <h1>A herd in Vue</h1>
      <p>Click a cow. Turn the view, then change the herd: the camera stays and nothing reloads.</p>
    </header>

    <scene-view alt="Cows in a row on a meadow" background="#182338" :shadows="shadows">
      <orbit-camera
        ref="camera"
        :center="[0, 0.6, 0]"
        distance="8"
        yaw="-50"
        pitch="20"
        @change="yaw = Math.round($event.currentTarget.yaw)"
      />
      <grid-view cells="6 12" color="#4c7a45" />
      <obj-mesh
        v-for="({ name, src }, index) in herd"
        :id="name"
        :key="name"
        :src="src"
        :position="[0, 0, placeInRow(index, herd.length)]"
        :hook="() => parts++"
        @load="loads++"
        @error="dismiss(name, $event.message)"
        @click="choose(name, $event.point)"
      >
        <scene-node name="Body" :color="name === chosen ? color : undefined" />
      </obj-mesh>
      <particle-effect
        ref="sparks"
        :effect="effect"
        shape="sphere"
        radius="0.1"
        speed="1..3"
        lifetime="1.2"
        acceleration="0 -2 0"
      />
    </scene-view>

    <div class="controls">
      <button :disabled="!next" @click="next && (herd = [...herd, next])">Add a cow</button>
      <button @click="herd = herd.toReversed()">Reverse</button>
      <button :disabled="herd.includes(STRAY)" @click="herd = [...herd, STRAY]">Add a missing file</button>
      <button @click="camera?.reset()">Reset the view</button>
      <label>Colour <input v-model="color" type="color" /></label>
      <label><input v-model="shadows" type="checkbox" /> Shadows</label>
    </div>
    <p class="note">
      Chosen: <output name="chosen">{{ chosen ?? 'none' }}</output>. Loads:
      <output name="loads">{{ loads }}</output>. Parts hooked: <output name="parts">{{ parts }}</output>. Yaw:
      <output name="yaw">{{ yaw }}</output>°. <output name="failure">{{ failure }}</output>
    </p>
  </main>
</template>
