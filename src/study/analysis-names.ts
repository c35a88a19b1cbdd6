export const ANALYSES = ['localizer', 'glide-slope', 'markers', 'obstructions', 'signal'] as const;
