return await Holdfast.ReplicaVoter.ReplicaVoterService.Run();
