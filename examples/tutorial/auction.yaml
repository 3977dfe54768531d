model: {assembly: bin/Holdfast.Tutorial.dll, type: Auction}
parameters: {bidders: 9}
