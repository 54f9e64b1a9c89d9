package org.parikhsmt.integer;

import java.util.Set;
import org.parikhsmt.Engine;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;

/**
 * What every step of one query shares.
 *
 * @param searches the names of the automaton searches that may run
 */
public record Query(
    Engine engine, Set<String> searches, int threads, Budget budget, Counters statistics) {}
