module example {
  requires dev.lockstep;
}
