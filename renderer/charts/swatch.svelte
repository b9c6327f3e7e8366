<script lang="ts">
  let { colour }: { colour: string } = $props();
</script>

<span style:background={colour}></span>

<style>
  span {
    flex: none;
    width: 9px;
    height: 9px;
    border-radius: 2px;
  }
</style>
