// Node reads these certificates at every start, which takes longer than most of the commands that the tests run.
// No test of `npm test` uses the network.
delete process.env.NODE_EXTRA_CA_CERTS;
