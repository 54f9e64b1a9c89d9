package org.parikhsmt.count.digits;

/** The binary digit of a column that has the weight {@code 2^position}. */
public record Digit(int column, int position) {}
