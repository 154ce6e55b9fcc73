#!/usr/bin/env node
import { Command } from 'commander';

await new Command('gwanje').description('A railway control centre for KRSA-T-2021-4002-R0').parseAsync();
