static void included() {
  throw new IllegalStateException();
}
