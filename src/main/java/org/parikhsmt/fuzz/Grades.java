package org.parikhsmt.fuzz;

import java.util.List;
import java.util.Optional;

/** A grade for each reply that a check has judged, up to the first fault. */
record Grades(List<Ruling.Grade> grades, Optional<Fault> fault) {}
