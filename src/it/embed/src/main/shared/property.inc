!~!(replace=(TYPE=String))
  private TYPE NAME;

  public TYPE NAME() {
    return NAME;
  }
