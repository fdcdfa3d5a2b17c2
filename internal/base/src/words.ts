/**
 * The lower-case words of a name.
 *
 * @example
 * wordsOf("waveHs_QC"); // ["wave", "hs", "qc"]
 */
export function wordsOf(name: string): string[] {
  return name
    .normalize("NFKC")
    .replace(/([a-z]{2})([A-Z])/g, "$1 $2")
    .replace(/\b(Hs|Hm0|T[pz])(?=[A-Z][a-z])/g, "$1 ")
    .toLowerCase()
    .replace(/\b([htf])_\{?(s|z|p|e|m0\d?|0[12]|max|rms|mean|sig|1)(?![a-z\d])/g, "$1$2")
    .split(/[^a-z\d\u00c0-\u1fff\u3041-\uffff]+/)
    .filter(Boolean);
}

/**
 * A name as the patterns of names expect it: its words without accents, and one wording for the spectrum's peak.
 *
 * @example
 * plainWords("Période_at_spectral_maximum"); // "periode at peak"
 */
export function plainWords(name: string): string {
  return wordsOf(name)
    .join(" ")
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC")
    .replace(
      /\b(density|spectral|spectrum|energy) max(imum)?\b|\bmax(imum)? (wave )?(energy|spectral|variance)\b/g,
      "peak",
    );
}
