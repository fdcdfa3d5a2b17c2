import type { Scene } from "@envcontour/plot";
import { nameSettings, type SettingNamer, variableLabel } from "#base";
import { delimitedText, jsonText, withoutFolders } from "#text";
import { type Cause, causesOf, weightyLines } from "./causes.js";
import { blockFiles } from "./page/block-files.js";
import { type Cover, reportPage } from "./page/html.js";
import { type Outline, type Picture, sectionPart } from "./page/outline.js";
import { type Provenance, provenancePart } from "./provenance/part.js";
import { suspectBlocks } from "./record/suspects.js";
import type { Section } from "./section.js";
import { alarmOf } from "./support.js";

/** A file to save. `name` is safe on every file system, and holds none of the user's text. */
export interface OutputFile {
  readonly name: string;
  readonly content: string;
  /** What a picture shows, and how to read it. */
  readonly caption?: string;
  /** Marks the three to open first: the report, the table that is taken further, and the main picture. */
  readonly role?: "report" | "table" | "picture";
}

/** A sector, month or season on its own. */
export interface GroupFindings {
  readonly label: string;
  /** Why it has no contour, or one that is not for design. */
  readonly alarm?: string;
  readonly summary: readonly Section[];
  readonly scene: Scene;
}

/** The first of these that a run has is the table to take further. */
const MAIN_TABLES = ["load-cases.csv", "severe-sea-states.csv", "design-conditions.csv"];

function withRoles(files: readonly OutputFile[]): OutputFile[] {
  const names = files.map(({ name }) => name);
  const first = (ending: string): string | undefined => names.find((name) => name.endsWith(ending));
  const roles = new Map<string | undefined, OutputFile["role"]>([
    [first(".html"), "report"],
    [MAIN_TABLES.find((name) => names.includes(name)) ?? first(".csv"), "table"],
    [first(".svg"), "picture"],
  ]);
  return files.map((file) => (roles.has(file.name) ? { ...file, role: roles.get(file.name) } : file));
}

/** What a run gives: data for programs, a summary for people, and files made on demand. */
export interface Outcome<Data> {
  readonly data: Data;
  /** The alarm, if there is one. */
  readonly title: string;
  /** What must be read before any number: that the data is not for design, or that suspect rows decide the answer. */
  readonly alarm?: string;
  /** The main findings, for one screen. */
  readonly summary: readonly Section[];
  /** The findings in detail. */
  readonly sections: readonly Section[];
  readonly warnings: readonly string[];
  /** The same in short: a line for each cause, the most serious first. */
  readonly causes: readonly Cause[];
  /** The command that repeats the run, for a POSIX shell in the folder of the inputs. A stored result has none. */
  readonly command?: string;
  /** The main picture's content, where there are contours to show. */
  readonly scene?: Scene;
  /** What the report's first page says, in a few sentences. */
  verdict(): readonly string[];
  /** Each group's own picture and design values, where a record's contours were divided into groups. */
  groups?(): readonly GroupFindings[];
  /** The main picture. */
  svg(): string;
  /**
   * The main tables and pictures, `report.html`, and last the data as JSON. `all` adds every other table and picture of
   * the report. `nameSetting` words the page's mentions of settings. `cover` says whose report it is.
   */
  files(options?: {
    readonly nameSetting?: SettingNamer;
    readonly all?: boolean;
    readonly cover?: Cover;
  }): OutputFile[];
}

/** What an outcome is made of. Pictures and tables are made only when they are asked for. */
export interface Parts<Data>
  extends Pick<Outcome<Data>, "data" | "title" | "sections" | "warnings" | "groups"> {
  /** The name of the data's file. */
  readonly dataFile: string;
  /** Says that the data is not for design, where the warnings do not begin so. */
  readonly unfit?: string;
  /** By default the sections. */
  readonly summary?: readonly Section[];
  /** One for each warning. Without them, all stand on the first page. */
  readonly warningCodes?: readonly string[];
  readonly provenance: Provenance;
  readonly scene?: () => Scene;
  /** These three are always among the files. */
  readonly picture: () => Picture;
  readonly morePictures?: () => Picture[];
  readonly tables?: () => OutputFile[];
  /** Every contour, for one table of all their vertices. By default those of the scene. */
  readonly contours?: () => Scene["contours"];
  /** The report, given those pictures with the main one first. By default a part for each section. */
  readonly outline?: (pictures: readonly Picture[]) => Outline;
}

/** The first table joins the verdict and the picture on the first page. */
function plainOutline({ sections }: Parts<unknown>, [picture, ...more]: readonly Picture[]): Outline {
  const paragraphs = (wanted: Section["role"]): string[] =>
    sections.flatMap((section) => (section.role === wanted ? (section.paragraphs ?? []) : []));
  const rest = sections.filter(({ role }) => role !== "verdict" && role !== "source");
  const first = rest.find(({ table }) => table);
  return {
    subject: paragraphs("source").join(" "),
    verdict: paragraphs("verdict"),
    picture,
    figures: first ? sectionPart(first).blocks : [],
    parts: [
      ...rest.filter((section) => section !== first).map(sectionPart),
      { title: "Further pictures", blocks: more.map((other) => ({ picture: other })) },
    ],
  };
}

function contoursFile({ variables, contours }: Scene): OutputFile {
  const rows = contours.flatMap(({ label, vertices }) => vertices.map((vertex) => [label, ...vertex]));
  return {
    name: "contours.csv",
    content: delimitedText([["contour", ...variables.map(variableLabel)], ...rows]),
  };
}

export function outcomeOf<Data>(parts: Parts<Data>): Outcome<Data> {
  const { data, sections, summary = sections, warnings, provenance } = parts;
  const alarm = alarmOf(warnings, parts.unfit);
  const causes = causesOf(warnings, parts.warningCodes);
  const title = alarm?.line ?? parts.title;
  const first: Section[] = alarm ? [{ title, role: "alarm", paragraphs: alarm.advice }] : [];
  let scene: Scene | undefined;
  let laidOut: { pictures: Picture[]; outline: Outline } | undefined;
  const layout = (): NonNullable<typeof laidOut> => {
    if (laidOut) return laidOut;
    const pictures = [parts.picture(), ...(parts.morePictures?.() ?? [])];
    const outline = parts.outline?.(pictures) ?? plainOutline(parts, pictures);
    laidOut = { pictures, outline: { ...outline, verdict: [...(alarm?.advice ?? []), ...outline.verdict] } };
    return laidOut;
  };
  const outcome: Outcome<Data> = {
    data,
    title,
    alarm: alarm?.line,
    summary: [...first, ...summary],
    sections: [...first, ...sections],
    warnings,
    causes,
    command: provenance.command,
    get scene(): Scene | undefined {
      const own = scene ? undefined : parts.scene?.();
      scene ??= own && alarm ? { ...own, title, subtitle: parts.title } : own;
      return scene;
    },
    verdict: () => layout().outline.verdict,
    groups: parts.groups,
    svg: () => parts.picture().svg,
    files({ nameSetting = () => undefined, all = false, cover } = {}) {
      const { pictures } = layout();
      const { method, appendices = [], ...outline } = layout().outline;
      const lines = weightyLines(causes);
      const inFull = causes.flatMap((cause) => cause.warnings);
      const hasMore = inFull.some((warning) => !lines.includes(warning));
      const page = {
        ...outline,
        title: cover?.title || parts.title,
        alarm: alarm?.line,
        cover,
        warnings: lines,
        hasMore,
        parts: [...outline.parts, provenancePart(provenance, method)],
        appendices: [
          ...appendices,
          { title: "Suspect rows", blocks: provenance.screened ? suspectBlocks(provenance.screened) : [] },
          { title: "All warnings in full", blocks: hasMore ? [{ list: inFull }] : [] },
        ],
      };
      const paths = provenance.inputs.map(({ name }) => name);
      const html = reportPage(page, (text) => withoutFolders(nameSettings(text, nameSetting), paths));
      const main = [...(parts.tables?.() ?? []), ...blockFiles(pictures.map((picture) => ({ picture })))];
      const blocks = [...page.figures, ...[...page.parts, ...page.appendices].flatMap((part) => part.blocks)];
      const others = all
        ? blockFiles(blocks).filter(({ name }) => !main.some((file) => file.name === name))
        : [];
      const shown = all ? outcome.scene : undefined;
      return withRoles([
        ...main,
        ...(shown ? [contoursFile({ ...shown, contours: parts.contours?.() ?? shown.contours })] : []),
        ...others,
        { name: "report.html", content: html },
        { name: parts.dataFile, content: jsonText(data) },
      ]);
    },
  };
  return outcome;
}
