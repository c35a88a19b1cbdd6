// Puts a review on the page: the layers of the whole airport, and the findings and charts of one system.
import { layersIn, type Layer } from '../../../layers/index.js';
import type { Result } from '../../results/result.js';
import type { Review } from '../../review/review-result.js';
import type { MovingFacility, Preview } from '../../run/preview.js';
import { el } from '../dom.js';
import { layersOfSystem } from '../review-map.js';
import type { Shell } from '../shell.js';

export class Display {
  review: Review | undefined;
  /** For each system of the review, its place in the file. */
  places: number[] = [];
  /** Of the system on screen. Undefined where the airport has no ILS. */
  result: Result | undefined;

  constructor(private readonly shell: () => Shell) {}

  showRun(review: Review, places: number[], place: number): void {
    [this.review, this.places] = [review, places];
    this.shell().showLayers(review.layers);
    this.showSystem(place);
  }

  showSystem(place: number): void {
    const [shell, review] = [this.shell(), this.review!];
    const results = review.systems[this.places.indexOf(place)];
    const { name, warnings } = review;
    this.result = results && {
      ...review,
      ...results,
      name,
      warnings,
      layers: layersOfSystem(review, results.system),
    };
    if (this.result) return shell.show(this.result, {});
    const { runway, findings } = review.runwaysOnly!;
    shell.header.replaceChildren(
      el('h1', {}, name),
      el('small', {}, 'No ILS was studied, so only 14 CFR Part 77 is checked.'),
    );
    shell.summary.replaceChildren();
    shell.findings.show(findings, warnings);
    if (shell.view.setRunway(runway))
      shell.view.fit(
        shell.view.layers.extentOf(['runway'], () => true),
        0,
      );
  }

  showPreview({ findings, layers, figures, ground, ...rest }: Preview, facility: MovingFacility): void {
    const old = this.result!;
    this.result = {
      ...old,
      ...rest,
      findings: old.findings.map((finding) => findings.find(({ id }) => id === finding.id) ?? finding),
      figures: facility === 'localizer' ? { ...old.figures, localizer: figures.localizer } : figures,
      profiles: { ...old.profiles, ground: ground ?? old.profiles.ground },
      layers: { ...old.layers, ...layers },
    };
    const merged = layersIn(this.review!.layers).flatMap(([name, whole]) => {
      const moved = (layers as Partial<Review['layers']>)[name];
      return moved ? [[name, withSystemReplaced(whole, old.runway.id, moved)]] : [];
    });
    this.shell().show(this.result, Object.fromEntries(merged));
  }
}

function withSystemReplaced(whole: Layer, system: string, moved: Layer): Layer {
  const kept = whole.features.filter(
    ({ properties }) => properties.system !== system || properties.kind === 'runway-end',
  );
  // The map drops a feature whose id it has already.
  const fresh = moved.features.map((feature) => ({ ...feature, id: `moved.${feature.id}` }));
  return { type: 'FeatureCollection', features: [...kept, ...fresh] };
}
