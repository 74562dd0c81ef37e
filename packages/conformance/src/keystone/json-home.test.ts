import { describeWith, peers, startReferenceKeystone } from '@lintel/testing';
import { Client, useCloud } from '../harness';

async function resourcesAt(url: string): Promise<Record<string, any>> {
  const { body } = await new Client(url).get('', { accept: 'application/json-home' });
  return body.resources;
}

const urlsIn = (resources: object) => new Set(Object.values(resources).map((one) => one.href ?? one['href-template']));

describeWith([peers], 'JSON Home', () => {
  const cloud = useCloud({ engine: 'sqlite' });

  it('is Python Keystone’s, apart from Lintel’s own routes', async () => {
    const keystone = await startReferenceKeystone();
    const theirs = await resourcesAt(keystone.url).finally(() => keystone.stop());
    const ours = Object.entries(await resourcesAt(cloud.url)).filter(([relation]) => !relation.includes('/OS-LINTEL/'));
    expect(urlsIn(theirs).size).toBe(118);
    expect(Object.fromEntries(ours)).toEqual(theirs);
  }, 240_000);
});
