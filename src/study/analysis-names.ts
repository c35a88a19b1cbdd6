/** The order's own analyses, which a run has by default. */
export const ORDER_ANALYSES = ['localizer', 'glide-slope', 'markers', 'obstructions', 'signal'] as const;
export const ANALYSES = [...ORDER_ANALYSES, 'design'] as const;
