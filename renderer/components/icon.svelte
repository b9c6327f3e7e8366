<script lang="ts" module>
  const PATHS = {
    data: 'M2.5 3h11v10h-11zM2.5 6.5h11M6.5 6.5V13',
    train: 'M8 2.5v4M4 13.5v-4l4-3 4 3v4M8 6.5v7',
    models: 'M8 2l5.5 3v6L8 14l-5.5-3V5zM2.5 5L8 8l5.5-3M8 8v6',
    live: 'M1.5 8h3l2-5 3 10 2-5h3',
    kafka: 'M2.5 5h9M9 2.5L11.5 5 9 7.5M13.5 11h-9M7 8.5L4.5 11 7 13.5',
    back: 'M13 8H3M7 4L3 8l4 4',
    plus: 'M8 3.5v9M3.5 8h9',
    next: 'M3 8h10M9 4l4 4-4 4',
    up: 'M8 13V3M4 7l4-4 4 4',
    down: 'M8 3v10M4 9l4 4 4-4',
    folder: 'M2 3.5h4l1.5 2H14v7H2z',
    link: 'M6.5 9.5l3-3M7.5 4.5l1-1a2.8 2.8 0 014 4l-1 1M8.5 11.5l-1 1a2.8 2.8 0 01-4-4l1-1',
    file: 'M4 2h5l3 3v9H4zM9 2v3h3',
    rename: 'M3 13l.7-3L11 2.7 13.3 5 6 12.3zM9.5 4.2l2.3 2.3',
    delete: 'M3 4.5h10M6.5 4.5v-2h3v2M4.5 4.5l.5 9h6l.5-9',
    command: 'M3 4.5L6.5 8 3 11.5M8.5 12H13',
    warning: 'M8 2.5l6 11H2zM8 7v2.5M8 11.5v.01',
    info: 'M8 2a6 6 0 100 12A6 6 0 008 2zM8 7.5V11M8 5.2v.01',
    check: 'M3.5 8.5l3 3 6-7',
    cross: 'M4.5 4.5l7 7M11.5 4.5l-7 7',
  };

  export type IconName = keyof typeof PATHS;
</script>

<script lang="ts">
  let { name, size = 16, label }: { name: IconName; size?: number; label?: string } = $props();
</script>

<svg viewBox="0 0 16 16" width={size} height={size} role="img" aria-label={label} aria-hidden={!label}>
  <path d={PATHS[name]} />
</svg>

<style>
  svg {
    flex: none;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.4;
    stroke-linecap: round;
    stroke-linejoin: round;
    vertical-align: middle;
  }
</style>
