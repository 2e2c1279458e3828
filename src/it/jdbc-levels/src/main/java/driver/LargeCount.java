//#excludeif jdbc < 42
package driver;

class LargeCount {
  long value() {
    return 1L << 40;
  }
}
