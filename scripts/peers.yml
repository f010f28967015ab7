# Today's glmnet, lars and scikit-learn, from conda-forge. docs/peers.md has the command.
name: sparsebench-peers
channels:
  - conda-forge
  - nodefaults
dependencies:
  - r-glmnet >=5
  - r-lars
  - scikit-learn >=1.9
