# The project that `npm start` previews. To start one of your own, run `appia init`.
name: pulumi-appia
description: A dual Fibre Channel fabric, designed from examples/first-fabric/san.yaml
runtime: { name: nodejs, options: { typescript: false } }
main: examples/first-fabric/
plugins:
  providers:
    - { name: appia, path: ./provider }
