import type { Scene } from "@envcontour/plot";
import { nameSettings, type SettingNamer } from "#base";
import { jsonText } from "#text";
import { type Picture, reportPage } from "./html.js";
import type { Section } from "./section.js";

/** A file to save. `name` is safe on every file system, and holds none of the user's text. */
export interface OutputFile {
  readonly name: string;
  readonly content: string;
}

/** What a run gives: data for programs, a summary for people, and files made on demand. */
export interface Outcome<Data> {
  readonly data: Data;
  readonly title: string;
  readonly sections: readonly Section[];
  readonly warnings: readonly string[];
  /** The main picture's content, where there are contours to show. */
  readonly scene?: Scene;
  /** The main picture. */
  svg(): string;
  /** The pictures, tables and `report.html`, and last the data as JSON. `nameSetting` words the page's mentions of settings. */
  files(options?: { readonly nameSetting?: SettingNamer }): OutputFile[];
}

/** What a report is made of. Pictures and tables are made only when they are asked for. */
export interface Parts<Data> extends Omit<Outcome<Data>, "svg" | "files" | "scene"> {
  /** The name of the data's file. */
  readonly dataFile: string;
  readonly scene?: () => Scene;
  readonly picture: () => Picture;
  readonly morePictures?: () => Picture[];
  readonly tables?: () => OutputFile[];
  readonly appendix?: readonly Section[];
}

export function outcomeOf<Data>(parts: Parts<Data>): Outcome<Data> {
  const { data, title, sections, warnings, appendix = [] } = parts;
  let scene: Scene | undefined;
  return {
    data,
    title,
    sections,
    warnings,
    get scene(): Scene | undefined {
      scene ??= parts.scene?.();
      return scene;
    },
    svg: () => parts.picture().svg,
    files({ nameSetting = () => undefined } = {}) {
      const worded = (text: string): string => nameSettings(text, nameSetting);
      const pictures = [parts.picture(), ...(parts.morePictures?.() ?? [])];
      const page = reportPage({
        title,
        warnings: warnings.map(worded),
        pictures,
        sections: sections.map((section) => ({ ...section, paragraphs: section.paragraphs?.map(worded) })),
        appendix,
      });
      return [
        ...(parts.tables?.() ?? []),
        ...pictures.map(({ name, svg }) => ({ name: `${name}.svg`, content: svg })),
        { name: "report.html", content: page },
        { name: parts.dataFile, content: jsonText(data) },
      ];
    },
  };
}
