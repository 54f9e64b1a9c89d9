package org.parikhsmt.bench;

import java.util.List;

/**
 * What one solver did on one file.
 *
 * @param answers its replies to the file's checks, as far as it got without an error
 * @param seconds the wall time of its whole process
 * @param complaint its first error message, or nothing
 */
record Timing(List<Status> answers, double seconds, boolean timedOut, String complaint) {}
