import { describeNode, PHASES, type Status } from '@lintel/upgrade';
import { Option } from 'commander';
import { onSameSite } from '../advice';
import { managedSite } from '../site';
import { describeNextStep, nextStep } from '../upgrade/next-step';
import { readStatus } from '../upgrade/read-status';
import type { CommandDefinition } from './command';

export const upgradeStatus: CommandDefinition<{ readonly json?: boolean }> = {
  name: 'upgrade status',
  summary: 'Show the phase of the upgrade, the nodes and their releases, and the next command.',
  example: 'lintel --config-file keystone.conf upgrade status',
  flags: [new Option('--json', 'print JSON')],
  async run({ json }, globals) {
    const status = await readStatus(managedSite(globals));
    if (json) console.log(JSON.stringify({ ...nextStep(status), ...status }, null, 2));
    else console.log([...lines(status), '', onSameSite(describeNextStep(status), globals)].join('\n'));
  },
};

function lines({ release, pending, shared, nodes }: Status): string[] {
  return [
    `This release: ${release}`,
    `Shared with Python Keystone: ${shared ? 'yes' : 'no'}`,
    ...PHASES.filter((phase) => pending[phase].length > 0).map((phase) => `To ${phase}: ${pending[phase].join(', ')}`),
    nodes.length > 0 ? 'Nodes:' : 'Nodes: none',
    ...nodes.map((node) => `  ${describeNode(node)}${node.old ? ' (old)' : ''}${node.alive ? '' : ' (gone)'}`),
  ];
}
