package twostage.results;

/**
 * One extra rendition of a probe.
 *
 * @param rendition the one that it came before; after the last, the next number
 * @param mean its window mean
 */
public record ProbeRendition(String probe, int rendition, int repeat, double error, double mean) {}
