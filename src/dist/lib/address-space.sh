# Read by the launchers. Java reserves gigabytes of address space that it never touches, and dies
# under `ulimit -v`, which Why3 sets. This leaves the options that fit in $confined, and the
# megabytes for the heap in $most_heap; both are empty without a limit.
confined=
most_heap=
kilobytes=$(ulimit -v 2>/dev/null)
case $kilobytes in '' | *[!0-9]*) ;; *)
  # The runtime itself, its libraries, threads and compiled code take about 400 MB.
  most_heap=$(((kilobytes / 1024 - 400) * 3 / 4))
  [ "$most_heap" -ge 32 ] || most_heap=32
  confined='-XX:CompressedClassSpaceSize=32m -XX:ReservedCodeCacheSize=48m -XX:CICompilerCount=2'
  # Otherwise the C library reserves 64 MB for each thread.
  export MALLOC_ARENA_MAX=1
  ;;
esac
