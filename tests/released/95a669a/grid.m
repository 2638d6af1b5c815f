function mpc = grid
% An invented grid of nine buses.
mpc.version = '2';
mpc.baseMVA = 100;

% bus type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin
mpc.bus = [
  1 3 0 0 0 0 1 1 0 110 1 1.1 0.9;
  2 1 42 0 0 0 1 1 0 110 1 1.1 0.9;
  3 1 18 0 0 0 1 1 0 110 1 1.1 0.9;
  4 1 65 0 0 0 1 1 0 110 1 1.1 0.9;
  5 2 0 0 0 0 1 1 0 110 1 1.1 0.9;
  6 1 30 0 0 0 1 1 0 110 1 1.1 0.9;
  7 1 120 0 0 0 1 1 0 110 1 1.1 0.9;
  8 1 9 0 0 0 1 1 0 110 1 1.1 0.9;
  9 1 55 0 0 0 1 1 0 110 1 1.1 0.9;
];

% bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin
mpc.gen = [
  1 250 0 100 -100 1 100 1 400 0;
  5 89 0 50 -50 1 100 1 120 0;
];

% from to r x b rateA rateB rateC ratio angle status
mpc.branch = [
  1 2 0.008 0.04 0 200 0 0 0 0 1;
  2 3 0.006 0.03 0 200 0 0 0 0 1;
  3 4 0.006 0.03 0 200 0 0 0 0 1;
  4 9 0.010 0.05 0 200 0 0 0 0 1;
  1 4 0.038 0.19 0 200 0 0 0 0 1;
  2 7 0.004 0.02 0 200 0 0 0 0 1;
  7 4 0.004 0.02 0 200 0 0 0 0 1;
  7 9 0.006 0.03 0 200 0 0 0 0 1;
  4 5 0.016 0.08 0 200 0 0 0 0 1;
  5 6 0.012 0.06 0 200 0 0 0 0 1;
  6 9 0.014 0.07 0 200 0 0 0 0 1;
  6 8 0.008 0.04 0 200 0 0 0 0 1;
  1 3 0.022 0.11 0 200 0 0 0 0 1;
  5 9 0.024 0.12 0 200 0 0 0 0 0;
];

mpc.bus_name = {'North'; 'Ashford'; 'Brook'; 'Castle'; 'Dam'; 'Eastgate'; 'Foundry'; 'Glen'; 'Harbour'};
