package org.parikhsmt.count.polytope;

import java.math.BigInteger;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.parikhsmt.math.Range;

/** The values of one variable that is tied to no other. */
record Interval(Range range) implements Points {
  @Override
  public BigInteger count() {
    return range.size();
  }

  @Override
  public List<BigInteger[]> at(List<BigInteger> ranks) {
    return ranks.stream().map(rank -> new BigInteger[] {range.least().add(rank)}).toList();
  }

  @Override
  public Optional<Listing> listing(long maxStates) {
    return Optional.of(new Listing(this::ascending, 0));
  }

  private Iterator<BigInteger[]> ascending() {
    return Stream.iterate(range.least(), range::contains, value -> value.add(BigInteger.ONE))
        .map(value -> new BigInteger[] {value})
        .iterator();
  }
}
